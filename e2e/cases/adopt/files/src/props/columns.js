import { scoped } from 'scoped-style-presets/runtime';

export const column = { id: 'column', className: scoped({ cell: true }) };
