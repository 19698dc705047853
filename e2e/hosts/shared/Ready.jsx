'use client';
import { useEffect } from 'react';

/** Tells the test that React has taken the page over. */
export default function Ready() {
  useEffect(() => {
    document.documentElement.dataset.ready = 'true';
  }, []);
  return null;
}
