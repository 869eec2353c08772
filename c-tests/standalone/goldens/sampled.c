/* Asks for samples, unless an argument says "plain", and draws a slanted triangle. A key turns it. With "reads", a
 * number on the standard input gives its green. */
#include <GL/glut.h>
#include <stdio.h>
#include <string.h>

static float green = 1, angle;

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glLoadIdentity();
    glRotatef(angle, 0, 0, 1);
    glColor3f(1, green, 0);
    glBegin(GL_TRIANGLES);
    glVertex2f(-0.9f, -0.8f), glVertex2f(0.8f, -0.5f), glVertex2f(-0.3f, 0.9f);
    glEnd();
    glutSwapBuffers();
}

static void turn(unsigned char key, int x, int y) {
    (void)key, (void)x, (void)y;
    angle += 25;
    glutPostRedisplay();
}

int main(int argc, char **argv) {
    const char *word = argc > 1 ? argv[1] : "";
    if (!strcmp(word, "reads") && scanf("%f", &green) != 1) return 3;
    puts("started");
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE | (strcmp(word, "plain") ? GLUT_MULTISAMPLE : 0));
    glutInitWindowSize(32, 24);
    glutCreateWindow("sampled");
    glutDisplayFunc(display);
    glutKeyboardFunc(turn);
    glutMainLoop();
}
