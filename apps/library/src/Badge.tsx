import type { ReactNode } from 'react';
import './badge.module.less';

export interface BadgeProps {
  tone?: 'calm' | 'urgent';
  className?: string;
  children: ReactNode;
}

export function Badge({ tone = 'calm', className = '', children }: BadgeProps) {
  return <span className={`badge badge-${tone} ${className}`}>{children}</span>;
}
