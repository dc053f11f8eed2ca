// Queue of two stacks
// Linear, though one call can pour a whole stack: each item is poured once.
void queue(int adds[], int n) {
  int back = 0, front = 0;
  for (int i = 0; i < n; i++) {
    if (adds[i]) { back++; continue; }
    if (front == 0)
      while (back > 0) { back--; front++; }
    if (front > 0) front--;
  }
}
