/* Draws enough to start the renderer's threads just before GLUT runs out of work. A thread of its own has just been
 * joined by then, or with an argument still runs. */
#include <GL/glut.h>
#include <pthread.h>
#include <unistd.h>

static void *lingers;

static void *work(void *is_endless) {
    while (is_endless) pause();
    return NULL;
}

static void display(void) {
    for (int i = 0; i < 20; i++) glRectf(-1, -1, 1, 1);
    glutSwapBuffers();
    pthread_t thread;
    pthread_create(&thread, NULL, work, lingers);
    if (!lingers) pthread_join(thread, NULL);
}

int main(int argc, char **argv) {
    lingers = argv[1];
    glutInit(&argc, argv);
    glutInitWindowSize(512, 512);
    glutCreateWindow("threads");
    glutDisplayFunc(display);
    glutMainLoop();
}
