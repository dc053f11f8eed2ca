// String matching
// Knuth, Morris and Pratt’s is linear: k falls only as far as it has risen.
int match(char text[], int n, char word[], int skip[]) {
  int k = 0;
  for (int i = 0; i < n; i++) {
    while (k > 0 && text[i] != word[k]) {
      int shift = skip[k];
      k -= shift > 1 ? shift : 1;
    }
    if (text[i] == word[k]) k++;
    if (word[k] == 0) return i + 1 - k;
  }
  return -1;
}
