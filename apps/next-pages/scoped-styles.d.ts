/// <reference types="scoped-style-presets/client" />
