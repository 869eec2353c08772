"""A PyOpenGL script with a timer, a key and the clock. With `random` it shows a random number too."""
import random
import sys
import time

from OpenGL import GL, GLU, GLUT

start, side = time.time(), 0.3


def display():
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GL.glLoadIdentity()
    GLU.gluLookAt(0, 0, 0.1, 0, 0, 0, 0, 1, 0)
    GL.glPushMatrix()
    GL.glRotatef(300 * (time.time() - start) + 360 * random.random() * ("random" in sys.argv), 0, 0, 1)
    GL.glRectf(0, 0, side, side)
    GL.glPopMatrix()
    GLUT.glutSwapBuffers()
    time.sleep(0.01)


def tick(value):
    GLUT.glutPostRedisplay()
    GLUT.glutTimerFunc(20, tick, value)


def keyboard(key, x, y):
    global side
    side += 0.2


GLUT.glutInit(sys.argv)
GLUT.glutInitDisplayMode(GLUT.GLUT_DOUBLE)
GLUT.glutCreateWindow(b"Spinner")
GLUT.glutDisplayFunc(display)
GLUT.glutKeyboardFunc(keyboard)
GLUT.glutTimerFunc(20, tick, 0)
GLUT.glutMainLoop()
