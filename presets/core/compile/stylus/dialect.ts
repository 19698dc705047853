import type { Dialect } from '../../theme/dialect';

export const STYLUS: Dialect = {
  sign: '$',
  declared: /^([$\w-]+)(?=[ \t]*[?:]?=(?!=))/gm,
  declare: (variable, value) => `${variable} = ${value}`,
  verbatim: (text) => `unquote('${text}')`,
};
