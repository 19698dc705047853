/** What the server and its workers say to each other. In an answer, each `uri` is that of a real path. */
import type {
  CodeAction,
  CompletionItem,
  Diagnostic,
  Hover,
  Location,
  Position,
  Range,
  WorkspaceEdit,
} from 'vscode-languageserver';

export interface Question {
  file: string;
  position?: Position;
  range?: Range;
  newName?: string;
  withDefinitions?: boolean;
  createsFiles?: boolean;
  takesMarkdown?: boolean;
  /** For a check: set when more than the editor's texts may have changed. */
  readsDisk?: boolean;
}

export interface Answers {
  /** Loads what a script will need. */
  warm: null;
  complete: CompletionItem[] | null;
  hover: Hover | null;
  /** Empty for a class that only the whole index can know. */
  defineNear: Location[] | null;
  define: Location[] | null;
  refer: Location[] | null;
  prepareRename: { range: Range; placeholder: string } | null;
  /** `notice` names the other classes that change with it. */
  rename: { edit: WorkspaceEdit; notice?: string } | null;
  fix: CodeAction[];
  checkNear: Diagnostic[];
  check: { file: string; diagnostics: Diagnostic[] }[];
}

export type Method = keyof Answers;
export type Answer<M extends Method> = Answers[M];

export interface Request {
  method: Method;
  question: Question;
  /** The editor's texts that have changed since the last request. A file without one has been closed. */
  texts: [file: string, text: string | null][];
  /** The sheets that have ended an earlier worker, each with the reason. */
  refused: [file: string, reason: string][];
}

export type Report =
  | { answer: unknown }
  | { error: string }
  /** A sign of life, with the sheet that it is about to compile. */
  | { workingOn: string | null }
  /** A file that the last check read has changed on disk. */
  | { isStale: true };
