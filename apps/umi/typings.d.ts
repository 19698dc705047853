/// <reference types="scoped-style-presets/client" />
import 'umi/typings';
