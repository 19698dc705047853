import { Link } from 'react-router';

export default function Start() {
  return (
    <Link id="link" to="/">
      Go
    </Link>
  );
}
