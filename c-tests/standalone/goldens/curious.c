/* Its colour tells the number of extensions, and whether GLUT finds an extension that came after the first
 * release. With "glut" only GLUT is asked. With "gives-up" that extension makes it fail. */
#include <GL/glut.h>
#include <string.h>

static void display(void) {
    glClear(GL_COLOR_BUFFER_BIT);
    glutSwapBuffers();
}

int main(int argc, char **argv) {
    const char *word = argc > 1 ? argv[1] : "";
    glutInit(&argc, argv);
    glutInitDisplayMode(GLUT_DOUBLE);
    glutInitWindowSize(32, 24);
    glutCreateWindow("curious");
    int has_later = glutExtensionSupported("GL_ARB_depth_clamp"), count = 0;
    if (has_later && !strcmp(word, "gives-up")) return 3;
    if (strcmp(word, "glut"))
        for (const GLubyte *at = glGetString(GL_EXTENSIONS); (at = (const GLubyte *)strstr((const char *)at, "GL_")); at++) count++;
    glClearColor(has_later, count % 8 / 7.0f, count / 8 % 8 / 7.0f, 1);
    glutDisplayFunc(display);
    glutMainLoop();
}
