import type { LintRule } from '../inspect/rules';

/** The parts of ESLint's interface that the plugin uses. An app with oxlint has no ESLint to take them from. */
export interface Location {
  line: number;
  column: number;
}

export interface Replacement {
  range: [number, number];
  text: string;
}

export interface Context {
  filename: string;
  physicalFilename: string;
  cwd: string;
  sourceCode: { text: string; getLocFromIndex(index: number): Location };
  report(problem: {
    loc: { start: Location; end: Location };
    messageId: string;
    data: Record<string, string>;
    suggest: { messageId: string; data: Record<string, string>; fix(): Replacement[] }[];
  }): void;
}

export interface Rule {
  meta: {
    type: 'problem';
    docs: { description: string };
    hasSuggestions: true;
    schema: [];
    messages: Record<string, string>;
  };
  /** Each linter has a type of its own for the context. */
  create(context: unknown): { Program(): void };
}

export interface Plugin {
  meta: { name: string; version: string; namespace: string };
  rules: Record<LintRule, Rule>;
  configs: {
    recommended: {
      name: string;
      files: string[];
      plugins: Record<string, Plugin>;
      languageOptions: { parserOptions: { ecmaFeatures: { jsx: boolean } } };
      rules: Record<string, 'error'>;
    };
  };
}
