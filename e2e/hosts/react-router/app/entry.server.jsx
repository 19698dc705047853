import { renderToReadableStream } from 'react-dom/server';
import { ServerRouter } from 'react-router';

export default async function handleRequest(request, status, headers, context) {
  headers.set('content-type', 'text/html');
  const page = await renderToReadableStream(<ServerRouter context={context} url={request.url} />);
  return new Response(page, { status, headers });
}
