import type { CDPSession, Page } from 'playwright-core';
import { SIZES, type View } from '../look';
import type { Kept } from './in-page/kept';
import type { Forcing } from './states';

/** A page, seen through Chromium's own protocol. */
export class Tab {
  #world?: Promise<number>;
  #inspecting?: Promise<unknown>;
  #forced = new Map<number, string>();

  private constructor(
    readonly page: Page,
    readonly session: CDPSession,
  ) {}

  static async of(page: Page): Promise<Tab> {
    const tab = new Tab(page, await page.context().newCDPSession(page));
    tab.session.on('Page.frameNavigated', ({ frame }) => {
      if (frame.parentId) return;
      tab.#world = tab.#inspecting = undefined;
      tab.#forced.clear();
    });
    await tab.session.send('Page.enable');
    return tab;
  }

  /** This changes with each document. */
  async documentId(): Promise<string> {
    return (await this.session.send('Page.getFrameTree')).frameTree.frame.loaderId;
  }

  async show({ width, scheme }: View): Promise<void> {
    await this.page.setViewportSize(SIZES[width]);
    await this.page.emulateMedia({ colorScheme: scheme });
  }

  /** Runs a function of `in-page/`. One string crosses much faster than the objects in it would. */
  async run<Args extends unknown[], Result>(
    work: (kept: Kept, ...args: Args) => Result,
    ...args: Args
  ): Promise<Awaited<Result>> {
    const call = `(${work})(globalThis.kept ??= {}, ...JSON.parse(${JSON.stringify(JSON.stringify(args))}))`;
    const { value } = await this.#evaluate(`(async () => JSON.stringify(await ${call} ?? null))()`);
    return JSON.parse(value as string) as Awaited<Result>;
  }

  /** The protocol's id of a kept element or root. */
  async nodeId(list: 'elements' | 'roots', index: number): Promise<number> {
    const { session } = this;
    await (this.#inspecting ??= session
      .send('DOM.getDocument', { depth: 0 })
      .then(() => session.send('CSS.enable')));
    const { objectId = '' } = await this.#evaluate(`kept.${list}[${index}]`);
    return (await session.send('DOM.requestNode', { objectId })).nodeId;
  }

  /** Forces these states and no others, as the developer tools do. No script hears of it. Gives whether any is new. */
  async force(forcing: Forcing): Promise<boolean> {
    const wanted = new Map([...this.#forced.keys()].map((id) => [id, '']));
    const roots = forcing.length > 0 ? await this.run((kept) => kept.roots.length) : 0;
    for (let index = 0; index < roots; index++) {
      const nodeId = await this.nodeId('roots', index);
      for (const [selector, classes] of forcing) {
        const { nodeIds } = await this.session.send('DOM.querySelectorAll', { nodeId, selector });
        for (const id of nodeIds) wanted.set(id, classes.join());
      }
    }
    const changed = [...wanted].filter(([id, value]) => value !== this.#forced.get(id));
    const hasChanged = changed.length > 0;
    this.#forced = wanted;
    const send = ([nodeId, value]: [number, string]): Promise<unknown> =>
      this.session.send('CSS.forcePseudoState', {
        nodeId,
        forcedPseudoClasses: value ? value.split(',') : [],
      });
    // An element may have gone since.
    while (changed.length > 0) await Promise.allSettled(changed.splice(0, 500).map(send));
    return hasChanged;
  }

  async #evaluate(expression: string): Promise<{ value?: unknown; objectId?: string }> {
    const contextId = await (this.#world ??= this.#createWorld());
    const { result, exceptionDetails } = await this.session.send('Runtime.evaluate', {
      expression,
      contextId,
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
    return result;
  }

  async #createWorld(): Promise<number> {
    const { frameTree } = await this.session.send('Page.getFrameTree');
    const world = await this.session.send('Page.createIsolatedWorld', { frameId: frameTree.frame.id });
    return world.executionContextId;
  }
}
