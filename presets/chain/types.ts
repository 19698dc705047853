// Apart from extend.ts, whose declarations need webpack's. A host with a chain may have no webpack installed.

/** A webpack-chain config, of any version or fork. */
export interface Chain {
  toConfig(): object;
}
