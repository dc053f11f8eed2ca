// Bubble sort
// Quadratic: each pass gets a new copy of what is left to sort.
void bubble_sort(int a[], int n) {
  for (int i = 0; i < n; i++)
    for (int j = 0; j < n - i - 1; j++)
      if (a[j] > a[j + 1]) {
        int larger = a[j];
        a[j] = a[j + 1];
        a[j + 1] = larger;
      }
}
