import type { ReactNode } from 'react';
import tokens from '@/theme/tokens';
import './globals.scss';

export const metadata = { title: 'Three teas' };
export const viewport = { themeColor: tokens.color.brand };

export default function Layout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>{children}</body>
    </html>
  );
}
