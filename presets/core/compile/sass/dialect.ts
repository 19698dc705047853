import { isIndented } from '../../base/languages';
import type { Dialect } from '../../theme/dialect';

export const SASS: Dialect = {
  sign: '$',
  declared: /(?<=(?:^|[;}])[ \t]*)(\$[\w\-\xa1-\uffff]+)(?=\s*:)/gm,
  declare: (variable, value) => `${variable}: ${value}`,
  verbatim: (text) => `#{'${text.replaceAll('\\', '\\\\')}'}`,
  map: (entries) =>
    `(${entries.map(([key, value]) => `${key}: ${value.includes(',') ? `(${value})` : value}`).join(', ')})`,
  declaresByLine: isIndented,
  sharesAsModule: true,
};
