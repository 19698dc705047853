const PER_FOLDER = 25;
const CLASSES = ['root', 'header', 'title', 'badge', 'list', 'item', 'active', 'price', 'footer', 'button'];

/** A component of about 100 lines. `style` is `strings` for class strings, or `lookups` for `styles.x`. */
export function component(index, style, extension = 'css') {
  const isStrings = style === 'strings';
  const one = (name) => (isStrings ? `"${name}"` : `{styles.${name}}`);
  const either = isStrings
    ? "{selected === item.id ? 'item active' : 'item'}"
    : '{selected === item.id ? `${styles.item} ${styles.active}` : styles.item}';
  const helpers = ['price', 'weight', 'rating', 'stock'].map(
    (field) => `
/** Orders items by ${field}, and keeps those within the limits. */
function by_${field}(items, { min = 0, max = Infinity } = {}) {
  const kept = [];
  for (const item of items) {
    if (item.${field} >= min && item.${field} <= max) {
      kept.push({ ...item, label: \`\${item.name} (\${item.${field}})\` });
    }
  }
  return kept.sort((a, b) => a.${field} - b.${field} + ${index});
}
`,
  );
  return `${index % 2 ? "'use client';\n" : ''}import ${isStrings ? '' : 'styles from '}'./c${index}.module.${extension}';

const ORDERS = { by_price, by_weight, by_rating, by_stock };
const ITEMS = [
  { id: 1, name: 'First ${index}', price: 12, weight: 3, rating: 4, stock: 9 },
  { id: 2, name: 'Second ${index}', price: 7, weight: 5, rating: 5, stock: 0 },
];
${helpers.join('')}
function total(items) {
  return items.reduce((sum, item) => sum + item.price * item.stock, 0);
}

export default function C${index}({ items = ITEMS, order = 'by_price', selected = 1, children }) {
  const shown = ORDERS[order](items);
  if (shown.length === 0) {
    return <p className=${one('title')}>Nothing to show</p>;
  }
  return (
    <section id="c${index}" className=${one('root')}>
      <header className=${one('header')}>
        <h2 className=${one('title')}>Shelf ${index}</h2>
        <span className=${one('badge')}>{shown.length}</span>
      </header>
      <ul className=${one('list')}>
        {shown.map((item) => (
          <li key={item.id} className=${either}>
            {item.label}
            <b className=${one('price')}>{item.price.toFixed(2)}</b>
          </li>
        ))}
      </ul>
      {children}
      <footer className=${one('footer')}>
        <span>Total: {total(shown)}</span>
        <button type="button" className=${one('button')} disabled={!selected}>
          Buy
        </button>
      </footer>
    </section>
  );
}
`;
}

/** A sheet of 60 lines. With `shared`, it uses the names of `RESOURCE`. */
export function sheet(index, shared = false) {
  const rule = (name, at) => {
    const color = `#${((index * 7919 + at * 104729) % 0xffffff).toString(16).padStart(6, '0')}`;
    const middle = shared
      ? `margin: space(${at});\n  @include raised($tone-${at});`
      : `margin: ${at}px ${index % 40}px;\n  display: flex;`;
    return `.${name} {\n  color: ${color};\n  ${middle}\n}\n`;
  };
  return CLASSES.map(rule).join('\n');
}

export const RESOURCE = `${Array.from({ length: 40 }, (_item, at) => `$tone-${at}: hsl(${at * 9}, 50%, 50%);`).join('\n')}
@function space($steps) { @return $steps * 4px; }
@mixin raised($tone) { border: 1px solid $tone; box-shadow: 0 1px 2px rgba($tone, 0.2); }
`;

/** The same, after the parts of Bootstrap that its users share. */
export const LARGE_RESOURCE =
  ['functions', 'variables', 'mixins'].map((part) => `@import '~bootstrap/scss/${part}';\n`).join('') +
  RESOURCE;

export const folderOf = (index) => `src/group${Math.floor(index / PER_FOLDER)}`;

/** A component that renders those that `requests` name, by their files' base names. */
function listing(requests, isLazy = false) {
  const names = requests.map((request) => request.split('/').at(-1));
  const imports = requests.map((request, at) =>
    isLazy
      ? `const ${names[at]} = lazy(() => import('${request}'));`
      : `import ${names[at]} from '${request}';`,
  );
  const tag = isLazy ? 'Suspense' : 'div';
  return `${isLazy ? "import { lazy, Suspense } from 'react';\n" : ''}${imports.join('\n')}
export default function List() {
  return <${tag}>${names.map((name) => `<${name} />`).join('')}</${tag}>;
}
`;
}

/**
 * The files of an app with `count` components, half of them client components. With `split`, each folder is a chunk.
 * Each sheet starts with `head`.
 */
export function appFiles(count, style, { extension = 'css', head = '', split = false } = {}) {
  const indexes = Array.from({ length: count }, (_item, index) => index);
  const files = indexes.flatMap((index) => [
    [`${folderOf(index)}/C${index}.jsx`, component(index, style, extension)],
    [`${folderOf(index)}/c${index}.module.${extension}`, head + sheet(index, extension === 'scss')],
  ]);
  const groups = indexes
    .filter((first) => first % PER_FOLDER === 0)
    .map((first) => [
      `${folderOf(first)}/Group${first}.jsx`,
      listing(indexes.slice(first, first + PER_FOLDER).map((index) => `./C${index}`)),
    ]);
  const app = listing(
    groups.map(([file]) => file.replace(/^src(.*)\.jsx$/, '.$1')),
    split,
  );
  return Object.fromEntries([...files, ...groups, ['src/App.jsx', app]]);
}

/** Scripts with 6 small components each, which are nearly all markup. */
export function smallComponentFiles(count) {
  const small = (at) => `
export function Part${at}({ on, title, children }) {
  return (
    <div className="root">
      <h2 className={on ? 'title active' : 'title'}>{title}</h2>
      <p className="item">{children}</p>
    </div>
  );
}
`;
  const parts = [0, 1, 2, 3, 4, 5].map(small).join('');
  const files = Array.from({ length: count }, (_item, index) => [
    [`src/C${index}.jsx`, `import './c${index}.module.css';\n${parts}`],
    [`src/c${index}.module.css`, sheet(index)],
  ]);
  return Object.fromEntries(files.flat());
}

/** A sheet with `count` rules, and a script with as many constants: half at the top, and half that join a class and the caller's. */
export function largeFiles(name, count) {
  const lines = (line) => Array.from({ length: count }, (_item, at) => line(at)).join('\n');
  return {
    [`${name}.module.css`]: lines((at) => `.c${at}:not(.off) > a { order: ${at}; animation: fade 1s }`),
    [`${name}.jsx`]: `import './${name}.module.css';
${lines((at) => (at % 2 ? `const c${at} = 'c${at}';` : ''))}
export default function Large({ className }) {
${lines((at) => (at % 2 ? '' : `  const c${at} = cn('c${at}', className);`))}
  return <>${lines((at) => `<p className={c${at}} />`)}</>;
}
`,
  };
}
