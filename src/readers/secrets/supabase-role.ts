/** Supabase's keys are signed tokens of one shape. Only the claims tell the browser's from the one that opens everything. */
export function supabaseRole(value: string): 'public' | 'secret' | undefined {
  if (!value.startsWith('eyJ')) return undefined;
  const claims = Buffer.from(value.split('.', 2)[1] ?? '', 'base64url').toString();
  // Every local installation has the same demo keys.
  if (/"role": ?"anon"|"iss": ?"supabase-demo"/.test(claims)) return 'public';
  return /"iss": ?"supabase"/.test(claims) && /"role": ?"service_role"/.test(claims) ? 'secret' : undefined;
}
