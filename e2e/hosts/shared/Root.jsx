import Ready from './Ready';

export default function Root({ Component }) {
  return (
    <>
      <Component />
      <Ready />
    </>
  );
}
