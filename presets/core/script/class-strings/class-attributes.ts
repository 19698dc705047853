/** Which attributes hold classes, by the `classNames` option. */
import { memo } from '../../base/lists';
import { PACKAGE } from '../../base/own-package';
import { escapeRegExp } from '../../base/paths';
import type { ClassNames } from '../../options/settings';
import type { Project } from '../../project/project';

/** Where `scoped` comes from. */
export const RUNTIME = `${PACKAGE}/runtime`;

export interface ClassAttributes {
  /** Whether `classNames.attributes` lists or matches a name. */
  isMapped(name: string): boolean;
  /** Whether a prop of this name holds a caller's class. */
  isClassProp(name: string): boolean;
  /** Finds the text of all such attributes, and of `classNames.prop`. */
  marks: RegExp;
  propMarks: RegExp;
}

const known = new WeakMap<ClassNames, ClassAttributes>();

const sourceOf = (name: string): string => name.split('*').map(escapeRegExp).join('[\\w-]*');

/** Matches where one of these attributes is set. It is also a Turbopack condition, so it has no lookaround. */
export function attributeSource(names: string[]): string {
  return `\\b(?:${names.map(sourceOf).join('|') || '$^'})\\s*=`;
}

export function classAttributes(options: ClassNames): ClassAttributes {
  return memo(known, options, () => {
    const { attributes, props } = options;
    const mapped = new RegExp(`^(?:${attributes.map(sourceOf).join('|')})$`);
    const isMapped = (name: string): boolean => name !== '' && mapped.test(name);
    const targets = ['className', ...Object.values(props)];
    return {
      isMapped,
      isClassProp: (name) => targets.includes(name) || isMapped(name),
      marks: new RegExp(attributeSource([...attributes, ...Object.keys(props)]), 'g'),
      propMarks: new RegExp(attributeSource(Object.keys(props))),
    };
  });
}

/** Whether a script's own import of the runtime must be led to a copy, as in a library. */
export function bundlesRuntime({ host }: Project, source: string): boolean {
  return host.library !== undefined && source.includes(RUNTIME);
}
