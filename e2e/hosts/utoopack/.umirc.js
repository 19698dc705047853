export default { plugins: ['scoped-style-presets/umi'], scopedStyles: {}, utoopack: {} };
