import './forecast.styl';

const DAYS = { Mon: 14, Tue: 17, Wed: 21, Thu: 19, Fri: 12 };

export function Forecast() {
  return (
    <ul className="days">
      {Object.entries(DAYS).map(([day, degrees]) => (
        <li key={day} className={degrees > 18 ? 'day warm' : 'day'}>
          <h2 className="title">{day}</h2>
          {degrees}°
        </li>
      ))}
    </ul>
  );
}
