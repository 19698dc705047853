import valueParser from 'postcss-value-parser';
import { digest } from '../../core/base/hash';
import { memo } from '../../core/base/lists';
import type { Style } from '../look';
import { download } from './in-page/elements';
import type { FontRule } from './in-page/sheets';
import type { Tab } from './tab';

const URLS = /url\("((?:\\.|[^"\\])*)"\)/g;

export interface Assets {
  online: boolean;
  /** The digest of each address that has been asked for. */
  digests: Map<string, Promise<string | undefined>>;
}

/** Puts the content of each picture and font in the place of its address and its name, which stay as labels. */
export async function identifyAssets(
  tab: Tab,
  styles: Style[],
  fonts: FontRule[],
  assets: Assets,
): Promise<void> {
  const page = new URL(tab.page.url());

  const identifyUrl = async (match: string, quoted: string): Promise<string> => {
    const address = quoted.replace(/\\(.)/g, '$1');
    if (address.startsWith('#') || !URL.canParse(address, page.href)) return match;
    const url = new URL(address, page);
    const { hash } = url;
    url.hash = '';
    const content = await memo(assets.digests, url.href, () => digestOf(tab, url, assets.online));
    const label = url.origin === page.origin ? url.href.replace(page.origin, '') : url.href;
    // What cannot be fetched is known by its address alone.
    if (content === undefined) return `url(${JSON.stringify(label + hash)})`;
    return `url(${JSON.stringify(label.replace(/^(data:[^,;]*).*/, '$1'))} #${content}${hash})`;
  };
  const identifyUrls = async (value: string): Promise<string> => {
    const found = await Promise.all(
      [...value.matchAll(URLS)].map(([match, url = '']) => identifyUrl(match, url)),
    );
    return value.replace(URLS, () => found.shift() as string);
  };
  const identifyFamily = async (written: string): Promise<string> => {
    const name = written.replace(/^"|"$/g, '');
    const faces = fonts.filter(({ family }) => family === name.toLowerCase());
    if (faces.length === 0) return written;
    const texts = await Promise.all(faces.map(({ text }) => identifyUrls(text)));
    const contents = new Set(texts.map((text) => text.replace(/url\(".*" #/, '')));
    return `${JSON.stringify(name)} #${digest([...contents].sort().join(), 8)}`;
  };
  const identifyFamilies = async (value: string): Promise<string> => {
    const names = valueParser(value).nodes.filter(({ type }) => type !== 'div');
    return (await Promise.all(names.map((node) => identifyFamily(valueParser.stringify(node))))).join(', ');
  };

  const known = new Map<string, Promise<string>>();
  const work: Promise<string>[] = [];
  for (const style of styles)
    for (const [name, value] of Object.entries(style)) {
      const identify = name === 'font-family' ? identifyFamilies : value.includes('url("') && identifyUrls;
      if (identify) work.push(memo(known, value, () => identify(value)).then((text) => (style[name] = text)));
    }
  await Promise.all(work);
}

/** The page fetches what it may, with its cookies and the user's mocks. */
async function digestOf(tab: Tab, url: URL, online: boolean): Promise<string | undefined> {
  const own = url.protocol === 'data:' ? url.href : await tab.run(download, url.href);
  if (own === null && !online) return undefined;
  try {
    const response = await fetch(own ?? url, { signal: AbortSignal.timeout(20_000) });
    const bytes = Buffer.from(await response.arrayBuffer());
    if (!response.ok || bytes.length === 0) return 'missing';
    return digest(
      response.headers.get('content-type')?.includes('svg') ? plainSvg(bytes.toString()) : bytes,
      8,
    );
  } catch {
    return undefined;
  }
}

/** A bundler that inlines an SVG changes its quotes and its spaces. */
function plainSvg(text: string): string {
  return text
    .replace(/<\?xml.*?\?>|<!--.*?-->/gs, '')
    .replaceAll('"', "'")
    .replace(/\s+/g, ' ')
    .replace(/ ?([<>]) ?/g, '$1');
}
