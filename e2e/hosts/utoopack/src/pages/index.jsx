import App from '../App';
import Root from '../host/Root';

export default function Page() {
  return <Root Component={App} />;
}
