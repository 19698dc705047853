import Libraries from './libraries/Libraries';
import Redirects from './redirects/Redirects';
import Sheets from './sheets/Sheets';

export default function App() {
  return (
    <main>
      <Sheets />
      <Redirects />
      <Libraries />
    </main>
  );
}
