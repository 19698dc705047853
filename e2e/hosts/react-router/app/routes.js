import { index, route } from '@react-router/dev/routes';

export default [index('home.jsx'), route('start', 'start.jsx'), route('favicon.ico', 'icon.js')];
