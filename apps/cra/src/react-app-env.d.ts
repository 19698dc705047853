/// <reference types="react-scripts" />
/// <reference types="scoped-style-presets/client" />
