const tokens = {
  color: { ink: '#1f2a24', muted: '#5d6b63', paper: '#f6f4ee', brand: '#1f6f50' },
  tea: { green: '#9dc183', black: '#b5653b', oolong: '#e0b15a' },
  gap: '24px',
  radius: '16px',
};

export default tokens;
