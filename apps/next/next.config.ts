import { withScopedStyles } from 'scoped-style-presets/next';

// `next dev` would otherwise write an AGENTS.md into this folder.
export default withScopedStyles({ agentRules: false });
