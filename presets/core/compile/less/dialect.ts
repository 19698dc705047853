import type { Dialect } from '../../theme/dialect';

export const LESS: Dialect = {
  sign: '@',
  declared: /(?<=(?:^|[;}])[ \t]*)(@[\w-]+)(?=\s*:)/gm,
  declare: (variable, value) => `${variable}: ${value}`,
  verbatim: (text) => `~'${text}'`,
};
