export const STYLE = `
:root { color-scheme: light dark; --mark: #d6006c; --line: #8884; font: 15px/1.5 system-ui, sans-serif }
body { max-width: 1320px; margin: 0 auto; padding: 8px 24px 48px; overflow-wrap: anywhere }
h1 { font-size: 24px; margin: 16px 0 8px }
h1.same { color: light-dark(#1a7f37, #56d364) }
h2 { font-size: 19px; margin: 28px 0 10px }
h3 { display: flex; gap: 8px; align-items: baseline; font-size: 15px; margin: 0 0 6px }
small, summary, dt.rule, .note { color: light-dark(#59636e, #a0a8b2); font-weight: normal }
h3 small { flex: none; padding: 0 8px; border: 1px solid var(--line); border-radius: 10px }
code, dl { font: 13px/1.6 ui-monospace, Menlo, Consolas, monospace }
.note { margin: 2px 0; white-space: pre-wrap }
article { margin: 0 0 10px; padding: 10px 14px; border: 1px solid var(--line); border-radius: 8px }
article:target { border-color: var(--mark) }
dl { display: grid; grid-template-columns: minmax(11em, max-content) 1fr; gap: 0 16px; margin: 0 }
dd { margin: 0 }
del, ins { padding: 1px 4px; border-radius: 4px; text-decoration: none; background: #f8514926 }
ins { background: #2ea04326 }
i { display: inline-block; width: 10px; height: 10px; margin-right: 5px; outline: 1px solid #888 }
summary { cursor: pointer; font-size: 13px }
body > details { margin-top: 28px }
.number { flex: none; padding: 0 6px; border-radius: 9px; background: var(--mark); color: white; font: bold 12px/18px system-ui, sans-serif; text-decoration: none }
.pictures { display: flex; align-items: start; gap: 16px; max-height: 75vh; overflow: auto; scroll-padding: 30% 0; border: 1px solid var(--line); border-radius: 8px }
figure { flex: 1; margin: 0 }
.narrow figure { flex: 0 1 375px }
figcaption { position: sticky; top: 0; z-index: 1; padding: 4px 12px; background: Canvas; font-weight: bold }
figure > div { position: relative; overflow: clip }
img { display: block; width: 100% }
.outline { position: absolute; outline: 2px solid var(--mark); pointer-events: none }
.outline span { position: absolute; top: -2px; left: 100%; display: flex; gap: 1px; white-space: nowrap; pointer-events: auto }
.outline.wide span { left: auto; right: 0 }
.outline .number { padding: 0 3px; border-radius: 0; font-size: 10px; line-height: 13px }
.outline [id] { scroll-initial-target: nearest }
`;
