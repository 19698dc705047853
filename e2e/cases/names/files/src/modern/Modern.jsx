'use client';
import { useEffect, useState } from 'react';
import './modern.module.css';
import './scoped.css';

const palettes = (rules) => [...rules].some((rule) => rule instanceof CSSFontPaletteValuesRule || palettes(rule.styleSheet?.cssRules ?? []));

export default function Modern() {
  const [seen, setSeen] = useState();
  useEffect(() => {
    const read = (part) => getComputedStyle(document.documentElement, `::view-transition-${part}(one)`).order;
    const transition = document.startViewTransition(() => {});
    transition.ready.then(
      () => {
        setSeen([read('group'), read('old'), [...document.styleSheets].some((sheet) => palettes(sheet.cssRules))].join());
        transition.skipTransition();
      },
      () => {},
    );
  }, []);
  return (
    <>
      <p id="modern-layer" />
      <div className="button"><p id="modern-scope" /></div>
      <div className="frame"><p id="modern-within" /><div className="stop"><p id="modern-beyond" /></div></div>
      <p id="modern-property" className="property" />
      <div className="box"><p id="modern-container" className="inside" /></div>
      <div className="nest"><p id="modern-nested" className="child" /></div>
      {seen && <p id="modern-starting" className="enter" />}
      <p id="modern-transition" className="card">{seen}</p>
      <p id="modern-quoted" className="quoted" />
      <p id="modern-auto" className="timed" />
      <p id="modern-escaped" className="md:wide" />
      <div className="button-row"><b id="modern-folder" /></div>
    </>
  );
}
