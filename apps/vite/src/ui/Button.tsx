import type { ComponentProps } from 'react';
import './button.module.less';

export function Button({ className = '', ...props }: ComponentProps<'button'>) {
  return <button type="button" className={`button ${className}`} {...props} />;
}
