import ClassStrings from './strings/ClassStrings';
import Imports from './imports/Imports';
import Languages from './languages/Languages';
import Libraries from './libraries/Libraries';
import Modules from './modules/Modules';
import Saved from './saved/Saved';

export default function App() {
  return (
    <main>
      <Languages />
      <Imports />
      <Modules />
      <ClassStrings />
      <Libraries />
      <Saved />
    </main>
  );
}
