/** Resolves to undefined where storage refuses with one of the given HTTP statuses. */
export async function unlessStatus<T>(statuses: number[], request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (statuses.includes((error as { statusCode?: number }).statusCode ?? 0)) return undefined;
    throw error;
  }
}

export const unlessMissing = <T>(request: Promise<T>): Promise<T | undefined> => unlessStatus([404], request);
