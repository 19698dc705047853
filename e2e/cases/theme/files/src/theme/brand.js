exports.brand = '#7a1fa2';
