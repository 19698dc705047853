/** Where the host names a sheet, a known word of a class string becomes what a person would write: `styles.title`. */
import type { Steps } from '../base/steps';
import { isStatement, type ResolvedImport } from './constants';
import type { ScriptImport } from './imports';
import { addStatement, setRequest } from './link-edits';
import type { Link, Linker } from './linker';
import type { Script } from './tree/script';

/** Mapping takes every NUL out of a text, so no word of the user's looks like this. */
const STAND_IN = /\0([^\0]+)\0/;
const json = JSON.stringify;

/** The host's names are not known here. Class strings are mapped to stand-ins for them, which this turns into code. */
export class HostNames {
  private readonly variables: string[] = [];

  constructor(
    private readonly script: Script,
    private readonly linker: Linker,
  ) {}

  /** `undefined` where the runtime must map the sheet's class strings. */
  *resolve(site: ScriptImport, link: Link): Steps<ResolvedImport | undefined> {
    const { script, linker, variables } = this;
    const { node, isImplied } = site;
    const classes =
      isStatement(script, site, linker) && link.findAllClasses && (yield* link.findAllClasses());
    if (!classes || !link.request) return undefined;
    const { request } = link;
    const index = variables.push(script.freshName()) - 1;
    const statement = `import ${variables[index]} from ${json(link.classesRequest ?? request)};`;
    return {
      classes: Object.fromEntries(
        classes.map((name) => [name, `\0${index}:${link.keyOf?.(name) ?? name}\0`]),
      ),
      anchor: '',
      dropTable(needsClasses) {
        if (needsClasses) return void script.text.append(`\n${statement}`);
        if (isImplied) addStatement(script, statement);
        else if (site.form === 'bare') script.replace(node, statement);
        else {
          setRequest(script, site, request);
          script.text.prependRight(node.start, statement);
        }
        return 'void 0';
      },
    };
  }

  /** An expression for a mapped text. */
  codeOf(mapped: string): string {
    const [before, standIn, after, ...more] = mapped.split(STAND_IN);
    if (!standIn) return json(mapped);
    // Without brackets, it could join the keyword before it.
    return before || after || more.length > 0
      ? `\`${this.inTemplate(mapped)}\``
      : `(${this.lookUp(standIn)})`;
  }

  /** The same as a part of a template. */
  inTemplate(mapped: string): string {
    const print = (text: string, at: number): string =>
      at % 2 ? `\${${this.lookUp(text)}}` : text.replace(/[\\`$]/g, '\\$&');
    return mapped.split(STAND_IN).map(print).join('');
  }

  /** A bundler leaves out the CSS of a module that no kept code uses. So this mentions each one that `mapped` does not. */
  anchorsFor(mapped: string): string {
    return this.variables.map((name, index) => (mapped.includes(`\0${index}:`) ? '' : `${name}&&`)).join('');
  }

  private lookUp(standIn: string): string {
    const key = standIn.slice(standIn.indexOf(':') + 1);
    const member = /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${json(key)}]`;
    return this.variables[parseInt(standIn)] + member;
  }
}
