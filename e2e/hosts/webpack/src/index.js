import './host/mount';
