import { hash } from 'node:crypto';

export function digest(text: string | Buffer, length = 20, algorithm = 'sha256'): string {
  return hash(algorithm, text).slice(0, length);
}
