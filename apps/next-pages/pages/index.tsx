import { Forecast } from '../components/forecast/Forecast';
import { Header } from '../components/header/Header';

export default function Home() {
  return (
    <main className="app-page">
      <Header />
      <Forecast />
    </main>
  );
}
