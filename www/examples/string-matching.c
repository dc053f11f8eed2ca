// String matching
// Linear: each fall of k needs a rise.
void kmp(char text[], int n, char word[], int skip[]) {
  for (int i = 0, k = 0; i < n; i++) {
    while (k > 0 && text[i] != word[k]) {
      int shift = skip[k];
      k -= shift > 1 ? shift : 1;
    }
    if (text[i] == word[k]) k++;
    if (word[k] == 0) puts("found");
  }
}
