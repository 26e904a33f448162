import type { Page } from '../page.ts';
import { Template } from './template.ts';

/** Reads a single-file component: its markup, its scripts and, in Astro, the script between the dashes. */
export function readComponent(page: Page, language: 'vue' | 'svelte' | 'astro'): void {
  const { source } = page;
  if (/^<template lang=["'](?!html)/m.test(source)) throw new SyntaxError('The template is not HTML');
  const template = new Template(page, language);
  const fence = language === 'astro' ? /^(\s*---)[^]*?\n---/.exec(source) : null;
  if (fence) template.script.readProgram({ start: fence[1]?.length ?? 0, end: fence[0].length - '---'.length }, false);
  template.read({ start: fence?.[0].length ?? 0, end: source.length });
  template.script.finish();
}
