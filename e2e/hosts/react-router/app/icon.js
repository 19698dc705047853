export const loader = () => new Response(null, { status: 204 });
