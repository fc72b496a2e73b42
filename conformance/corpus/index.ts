import type { Case } from "../case";

export function corpus(): Case[] {
  return [];
}
