import { win32 } from 'node:path';
import { isInside, isInstalled, relativePath, requestFor } from './paths';

test('Windows paths give POSIX ones', () => {
  expect(relativePath('C:\\app', 'C:\\app\\src\\a.css', win32)).toBe('src/a.css');
  expect(relativePath('c:\\app', 'C:\\App\\a.css', win32)).toBe('a.css');
  expect(requestFor('C:\\app\\src', 'C:\\app\\src\\a.css', win32)).toBe('./a.css');
  expect(requestFor('C:\\app\\src', 'C:\\app\\lib\\a.css', win32)).toBe('../lib/a.css');
  expect(requestFor('C:\\app', 'D:\\lib\\a.css', win32)).toBe('D:/lib/a.css');
  expect(isInside('C:\\app', 'D:\\app\\a.css', win32)).toBe(false);
  expect(isInside('C:\\app', 'C:\\app\\..a\\a.css', win32)).toBe(true);
  expect(isInstalled('C:\\app', 'C:\\app\\node_modules\\kit\\a.css', win32)).toBe(true);
});

test('a project that lies in node_modules is not a dependency of itself', () => {
  expect(isInstalled('/node_modules/app', '/node_modules/app/src/a.css')).toBe(false);
  expect(isInstalled('/repo/apps/web', '/repo/node_modules/kit/a.css')).toBe(true);
  expect(isInstalled('/repo/apps/web', '/repo/packages/ui/a.css')).toBe(false);
});
