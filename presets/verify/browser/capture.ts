import { type Look, PARTS, type Picture, type Reading, SIZES, type State, type View } from '../look';
import { type Assets, identifyAssets } from './assets';
import { findRoots, heightOfPage, listElements } from './in-page/elements';
import { prepareKeyframes } from './in-page/keyframes';
import { stopAnimations } from './in-page/motion';
import { readSheets } from './in-page/sheets';
import { readStyles } from './in-page/styles';
import { prepareValues } from './in-page/values';
import { forcingOf } from './states';
import type { Tab } from './tab';

/** The report shows two pictures side by side. Drawing takes time by the pixel, so a very long page is drawn smaller. */
const PICTURE = { width: 640, pixels: 1_600_000, height: 16_000, quality: 70 };

/** Reads a page that has settled. */
export async function capture(tab: Tab, view: View, states: readonly State[], assets: Assets): Promise<Look> {
  await tab.run(findRoots);
  await tab.run(stopAnimations);
  const elements = await tab.run(listElements);
  const { sheets, fonts, stateful } = await tab.run(readSheets);
  await tab.run(prepareKeyframes);
  await tab.run(prepareValues);
  const look: Look = { view, elements, sheets, stateful, styles: [], readings: {} };
  let reading: Reading | undefined;
  for (const state of states) {
    if ((await tab.force(forcingOf(state, stateful))) || !reading) {
      await tab.run(stopAnimations);
      const read = await tab.run(readStyles, PARTS);
      [reading, look.styles] = [read.reading, look.styles.concat(read.styles)];
    }
    look.readings[state] = reading;
  }
  await identifyAssets(tab, look.styles, fonts, assets);
  return look;
}

/** This comes last, since it resizes the page for a moment. */
export async function takePicture(tab: Tab, view: View): Promise<Picture> {
  // That drops each forced state at once.
  await tab.session.send('CSS.disable');
  await tab.run(stopAnimations);
  const { width } = SIZES[view.width];
  const height = Math.min(Math.max(await tab.run(heightOfPage), SIZES[view.width].height), PICTURE.height);
  const scale = Math.min(1, PICTURE.width / width, Math.sqrt(PICTURE.pixels / (width * height)));
  const { data } = await tab.session.send('Page.captureScreenshot', {
    format: 'jpeg',
    quality: PICTURE.quality,
    captureBeyondViewport: true,
    clip: { x: 0, y: 0, width, height, scale },
  });
  return { jpeg: data, width, height };
}
