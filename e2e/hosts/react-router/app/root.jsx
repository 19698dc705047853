import { Links, Outlet, Scripts } from 'react-router';
import Ready from '../src/host/Ready';

export default function Root() {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <Links />
      </head>
      <body>
        <Outlet />
        <Ready />
        <Scripts />
      </body>
    </html>
  );
}
