export type Family = 'css' | 'sass' | 'less' | 'stylus';
export type Preprocessor = Exclude<Family, 'css'>;

export const EXTENSIONS: Record<Family, readonly string[]> = {
  css: ['css'],
  sass: ['scss', 'sass'],
  less: ['less'],
  stylus: ['styl', 'stylus'],
};

const FAMILIES = Object.keys(EXTENSIONS) as Family[];
export const SHEET_EXTENSIONS = Object.values(EXTENSIONS).flat();
export const SCRIPT_EXTENSIONS = ['tsx', 'ts', 'jsx', 'js', 'mjs', 'cjs', 'mts', 'cts'];

export const SHEET = new RegExp(`\\.(${SHEET_EXTENSIONS.join('|')})$`, 'i');
/** The languages that Next lacks. */
export const NEW_LANGUAGE = /\.(less|styl|stylus)$/i;
export const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/i;
export const MODULE_SHEET = new RegExp(`\\.module${SHEET.source}`, 'i');

/** A request with this query wants a file's text, or its address. */
export const ASSET_QUERY = /^\?(raw|url|inline)$/;

/** Text that may be the end of a sheet's request. It is also a Turbopack condition, so it has no lookaround. */
export const SHEET_MENTION = new RegExp(`\\.(${SHEET_EXTENSIONS.join('|')})["'\`:?]`, 'i');

export function extensionOf(file: string): string | undefined {
  return SHEET.exec(file)?.[1]?.toLowerCase();
}

export function familyOf(file: string): Family | undefined {
  const extension = extensionOf(file);
  return extension ? FAMILIES.find((family) => EXTENSIONS[family].includes(extension)) : undefined;
}

/** Whether blocks are written by indentation and not by braces. */
export function isIndented(file: string): boolean {
  return /\.(sass|styl|stylus)$/i.test(file);
}
