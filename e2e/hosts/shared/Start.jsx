import Link from 'next/link';

export default function Start() {
  return (
    <Link id="link" href="/">
      Go
    </Link>
  );
}
