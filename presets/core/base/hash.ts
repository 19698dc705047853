import { createHash } from 'node:crypto';

export function digest(text: string | Buffer, length = 20, algorithm = 'sha256'): string {
  return createHash(algorithm).update(text).digest('hex').slice(0, length);
}
