import { classes } from 'scoped-style-presets/runtime';
import './meter.module.styl';

export function Meter({ label, percent }: { label: string; percent: number }) {
  return (
    <section>
      <p className="caption">
        {label} <b>{percent}%</b>
      </p>
      <div className="track">
        <div className={classes('bar', [percent > 90, 'full'])} style={{ width: `${percent}%` }} />
      </div>
    </section>
  );
}
