import { Box } from 'widgets';
import './lib.css';

export default function Lib() { return <Box id="package" />; }
