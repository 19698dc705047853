import type { AppProps } from 'next/app';
import '../styles/globals.less';

export default function App({ Component, pageProps }: AppProps) {
  return <Component {...pageProps} />;
}
